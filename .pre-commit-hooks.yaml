- id: mako-plim
  name: mako-plim check
  description: Find mistakes in Mako and Plim templates.
  entry: mako-plim check
  language: node
  # Templates have any extension, and a change to one can break another, so the whole project is checked.
  types: [text]
  pass_filenames: false
