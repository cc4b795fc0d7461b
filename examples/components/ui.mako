<%page expression_filter="h"/>
<%namespace name="words" module="wording"/>

## A small rounded label. `tone` is "leaf", "sun" or "clay".
<%def name="badge(text, tone='leaf')">
  <span class="badge ${tone}">${text}</span>
</%def>

## A link that looks like a button.
<%def name="button(label, href, quiet=False)">
  <a class="button ${'quiet' if quiet else 'solid'}" href="${href}">${label}</a>
</%def>

## A titled part of a page, around the content of the tag that calls it.
<%def name="panel(heading)">
  <section class="panel">
    <h2>${heading}</h2>
    ${caller.body()}
  </section>
</%def>

## One variety, with how many packets are left.
<%def name="packet(plant)">
  <article class="packet" style="--tint: ${plant['colour']}">
    <h3>${plant['name']}</h3>
    <p class="latin">${plant['latin']}</p>
    <p>${plant['note']}</p>
    % if plant['packets'] == 0:
      ${badge('All on loan', tone='clay')}
    % elif plant['packets'] < 5:
      ${badge('Last few', tone='sun')}
    % else:
      ${badge(words.count(plant['packets'], 'packet'))}
    % endif
  </article>
</%def>
