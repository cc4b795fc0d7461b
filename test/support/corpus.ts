/** Real templates from PyPI packages, which are downloaded on first use. */
import picomatch from 'picomatch';
import { filesUnder } from '../../scripts/files';
import {
  CORPUS,
  CORPUS_PACKAGES,
  type CorpusPackage,
  corpusFolder,
} from '../../scripts/setup/corpus';
import { normalizePath } from '../../server/src/util/paths';

export { CORPUS_PACKAGES, type CorpusPackage, corpusFolder };

/** The paths of one package's Mako templates, or of every package's. */
export function corpusTemplates(name?: CorpusPackage): string[] {
  if (!name) return CORPUS_PACKAGES.flatMap((each) => corpusTemplates(each));
  const folder = corpusFolder(name);
  const isTemplate = picomatch(CORPUS[name].templates);
  return filesUnder(folder)
    .filter((file) => isTemplate(file))
    .map((file) => normalizePath(`${folder}/${file}`));
}
