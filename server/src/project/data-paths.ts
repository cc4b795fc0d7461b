export const DATA_EXTENSIONS = ['json', 'yaml', 'yml', 'py'];

/** The paths that preview data may have. `stem` is a template's, or the shared `mako-plim`. */
export function dataPathsOf(stem: string): string[] {
  return DATA_EXTENSIONS.map((extension) => `${stem}.preview.${extension}`);
}
