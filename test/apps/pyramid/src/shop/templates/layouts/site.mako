<title>${layout.title}</title>
<a href="${layout.home_url}"><%include file="../parts/logo.mako"/></a>
${panel('navbar')}
${next.body()}
${panel('footer')}
