<p>Call us.</p>
<%include file="hours.mako"/>
