<%page args="current=None"/>
<%!
    PAGES = {
        "index": "This week",
        "calendar": "Calendar",
        "borrow": "How to borrow",
    }
%>
<nav class="menu">
  <a class="brand" href="index.html">
    <img src="static/sprout.svg" alt="" width="28" height="28">
    The Seed Library
  </a>
  % for name, label in PAGES.items():
    <a href="${name}.html" class="${'current' if name == current else 'other'}">${label}</a>
  % endfor
</nav>
