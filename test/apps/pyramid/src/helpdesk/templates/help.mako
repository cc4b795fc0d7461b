<h1>Help</h1>
<%include file="contact.mako"/>
