% for link in links:
<a href="/${link}">${link}</a>
% endfor
