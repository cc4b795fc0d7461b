<%inherit file="layout.mako"/>
<%page expression_filter="h"/>
<%namespace name="ui" file="components/ui.mako"/>
<%namespace file="components/charts.plim" import="sowing_chart"/>
<%!
    section = "index"
%>

<%block name="intro">
  <div>
    ${ui.badge(season)}
    <h1>Borrow a packet.<br>Grow a garden.</h1>
    <p>${len(plants)} old varieties are on the shelf this week, free to anyone with a pot.</p>
    ${ui.button('How to borrow', 'borrow.html')}
    ${ui.button('See the calendar', 'calendar.html', quiet=True)}
  </div>
  <img src="static/garden.svg" alt="Three seedlings under the sun" width="280" height="200">
</%block>

<%ui:panel heading="On the shelf">
  <div class="grid">
    % for plant in plants:
      ${ui.packet(plant)}
    % endfor
  </div>
</%ui:panel>

## This chart is a def in a Plim file.
<%ui:panel heading="When to sow them">
  ${sowing_chart(plants)}
</%ui:panel>
