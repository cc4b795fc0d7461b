<%inherit file="${context['main_template'].uri}"/>
<%namespace name="widgets" file="../parts/widgets.mako"/>
${widgets.row(count)}
