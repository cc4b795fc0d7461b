<img src="/static/logo.svg" alt="The branded logo">
