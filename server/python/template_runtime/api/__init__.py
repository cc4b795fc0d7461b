"""What templates know as `mako` and `markupsafe`. The names, private ones too, are theirs."""
