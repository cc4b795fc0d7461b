<title>${layout.title}</title>
<%include file="shop:templates/parts/logo.mako"/>
${next.body()}
