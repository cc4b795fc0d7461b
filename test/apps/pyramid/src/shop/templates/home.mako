<%inherit file="${context['main_template'].uri}"/>
<h1>${greeting}</h1>
<%include file="catalog/teaser_${kind}.mako"/>
