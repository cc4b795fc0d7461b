import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../../support/eventually';
import { closeEditors, Project } from './project';

const APP = {
  'app.py': [
    'import os',
    'from mako.lookup import TemplateLookup',
    'lookup = TemplateLookup([os.path.join(os.path.dirname(__file__), "templates")])',
  ].join('\n'),
  'templates/page.html': '<%inherit file="base.html"/>\n<p>${name}</p>\n',
  'templates/base.html': '<%block name="title"/>\n${next.body()}\n',
  'templates/feed.xml.tpl': '<%page args="items"/>\n% for item in items:\n<item/>\n% endfor\n',
  'templates/jinja.html': '{% extends "base.html" %}\n{% block title %}{{ name }}{% endblock %}\n',
  'docs/plain.html': '<p>Plain</p>\n',
};

async function expectLanguage(
  project: Project,
  name: string,
  language: string,
): Promise<vscode.TextDocument> {
  const { document } = await project.open(name);
  await eventually(() => assert.equal(document.languageId, language));
  return document;
}

describe('a template with another extension', () => {
  afterEach(closeEditors);

  it('opens as Mako, with its host language, while the files beside it are left alone', async () => {
    const project = new Project(APP);
    const others = [
      await project.open('templates/jinja.html'),
      await project.open('docs/plain.html'),
    ];
    await expectLanguage(project, 'templates/page.html', 'mako');
    await expectLanguage(project, 'templates/feed.xml.tpl', 'mako-xml');
    assert.deepEqual(
      others.map(({ document }) => document.languageId),
      ['html', 'html'],
    );
  });

  it('opens as Mako if it ends in .mak, unless it is a Makefile', async () => {
    const project = new Project({
      'rules.mak': '## Objects\n%.o: %.c\n\t${CC} -c $<\n',
      'page.mak': '<%block name="title"/>\n',
    });
    const { document: rules } = await project.open('rules.mak');
    await expectLanguage(project, 'page.mak', 'mako');
    assert.equal(rules.languageId, 'makefile');
  });

  it('opens as Plim when the configuration says so', async () => {
    const project = new Project({
      'mako-plim.json': '{ "plim": ["*.html"] }',
      'page.html': 'p Hi\n',
    });
    await expectLanguage(project, 'page.html', 'plim');
  });

  it('keeps the language that the user picked', async () => {
    const project = new Project(APP);
    const page = await expectLanguage(project, 'templates/page.html', 'mako');
    await vscode.languages.setTextDocumentLanguage(page, 'html');

    // A new configuration makes the extension look at every open file again.
    const { document: plain } = await project.open('docs/plain.html');
    project.write('mako-plim.json', '{ "mako": ["docs/*.html"] }');
    await eventually(() => assert.equal(plain.languageId, 'mako'));
    assert.equal(page.languageId, 'html');
  });

  it('keeps the language that files.associations gives it', async () => {
    const settings = vscode.workspace.getConfiguration('files');
    await settings.update('associations', { 'base.html': 'handlebars' }, true);
    try {
      const project = new Project(APP);
      const base = await expectLanguage(project, 'templates/base.html', 'handlebars');
      await expectLanguage(project, 'templates/page.html', 'mako');
      assert.equal(base.languageId, 'handlebars');
    } finally {
      await settings.update('associations', undefined, true);
    }
  });
});
