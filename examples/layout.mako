<%doc>
  The frame of every page. A page fills in the blocks, and names itself with
  `section` so that the menu can mark it.
</%doc>\
<%!
    section = None
%>\
<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title><%block name="title">Seeds to borrow</%block> · The Seed Library</title>
    <link rel="stylesheet" href="static/site.css">
  </head>
  <body>
    <%include file="partials/menu.mako" args="current=self.attr.section"/>
    <main>
      <header class="intro">
        <%block name="intro"/>
      </header>
      ${next.body()}
    </main>
    <%include file="partials/footer.plim"/>
  </body>
</html>
