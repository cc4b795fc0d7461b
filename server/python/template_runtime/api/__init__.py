"""What templates import as `mako` and `markupsafe`.

Mako 1.4 and MarkupSafe 3 are the references for the public names and their behaviour, and Plim 1.0
for the Mako that a Plim template becomes. `test/reference/engine/api.test.ts` compares this
package with the real libraries.
"""
