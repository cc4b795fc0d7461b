- id: mako-plim
  name: mako-plim check
  description: Find mistakes in Mako and Plim templates.
  entry: mako-plim check
  language: node
  # Templates have any extension, and a change to one can break another, so the whole project is checked.
  # A file that is named counts as a template, so with file names --fix could rewrite a Makefile.
  types: [text]
  pass_filenames: false
