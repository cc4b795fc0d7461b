import assert from 'node:assert/strict';
import { describePin, otherPlimPin } from '../../../server/src/application/plim-pin';
import { Fixture, type Files } from '../../support/fixture';

function pinIn(files: Files, template = 'app/templates/a.plim') {
  const { project, path } = new Fixture({ [template]: 'p\n', ...files });
  return otherPlimPin(project, [path]);
}

const FORK = 'https://github.com/shop/Plim.git';

describe('a pin of another Plim', () => {
  const others: [string, string][] = [
    ['requirements.txt', 'mako\nPlim==0.9.12 \\\n  --hash=sha256:00\n'],
    ['requirements-dev.txt', 'plim >= 0.9, < 1 ; python_version > "3"'],
    ['requirements/base.txt', 'plim~=0.9.1  # old'],
    ['requirements.txt', 'plim==1.0.0rc1'],
    ['requirements.txt', 'plim>1.0'],
    ['requirements.txt', `-e git+${FORK}@fix#egg=Plim`],
    ['requirements.txt', `git+${FORK}`],
    ['requirements.txt', `plim @ git+${FORK}@1.0.0`],
    ['pyproject.toml', '[project]\ndependencies = ["mako", "plim==0.9.*"]'],
    ['pyproject.toml', '[tool.poetry.dependencies]\nPlim = "^0.9"'],
    ['pyproject.toml', `[tool.uv.sources]\nplim = { git = "${FORK}" }`],
    ['setup.py', 'setup(install_requires=["Plim<1"])'],
    ['setup.cfg', '[options]\ninstall_requires =\n  plim==0.9.12'],
    ['setup.cfg', '[options]\ninstall_requires = plim==0.9.12'],
    ['Pipfile', '[packages]\nplim = { version = "==0.9.12" }'],
    ['Pipfile.lock', '{"default": {"plim": {"version": "==0.9.12"}}}'],
    ['poetry.lock', '[[package]]\nname = "plim"\nversion = "0.9.12"'],
    ['uv.lock', `[[package]]\nname = "plim"\nversion = "1.0.0"\nsource = { git = "${FORK}" }`],
    ['environment.yml', 'dependencies:\n  - pip:\n    - plim==0.9.12'],
  ];
  for (const [name, text] of others) {
    it(`is found in ${name}: ${JSON.stringify(text)}`, () => {
      assert.equal(pinIn({ [name]: text })?.path, `/project/${name}`);
    });
  }

  const ours: [string, string][] = [
    ['requirements.txt', 'plim\nplim==1.0.0\nPlim==1.0\nplim>=0.9\nplim~=1.0\nplim==1.*\nplim<2'],
    [
      'requirements.txt',
      `# plim==0.9\nmako-plim==0.1\nplim-extras==0.1\ngit+${FORK}#egg=plim-extras`.replace(
        'Plim.git',
        'x.git',
      ),
    ],
    ['requirements.txt', 'plim @ git+https://github.com/avanov/Plim.git@1.0.0'],
    [
      'pyproject.toml',
      '[project]\nkeywords = ["plim"]\n[tool.poetry.dependencies]\nplim = "^0.9 || ^1"',
    ],
    ['pyproject.toml', 'plim = ['],
    [
      'setup.py',
      '# "plim==0.9"\nsetup(install_requires=["plim"], url="https://github.com/a/plim")',
    ],
    ['Pipfile', '[packages]\nplim = "*"'],
    [
      'uv.lock',
      '[[package]]\nname = "plim"\nversion = "1.0.0"\nsource = { registry = "https://pypi.org/simple" }',
    ],
  ];
  for (const [name, text] of ours) {
    it(`is not in ${name}: ${JSON.stringify(text)}`, () => {
      assert.equal(pinIn({ [name]: text }), undefined);
    });
  }

  it('is found above the configuration', () => {
    const files = { 'app/mako-plim.json': '{}', 'setup.py': '', 'requirements.txt': 'plim<1' };
    assert.equal(pinIn(files)?.wanted, '<1');
  });

  it('does not matter to Mako templates', () => {
    assert.equal(pinIn({ 'requirements.txt': 'plim<1' }, 'a.mako'), undefined);
  });

  it('is described without its address, which may hold a token', () => {
    const pin = pinIn({ 'requirements.txt': 'plim @ git+https://secret@example.org/plim.git' });
    assert.doesNotMatch(describePin(pin!, 'requirements.txt'), /secret/);
  });
});
