export const DATA_EXTENSIONS = ['json', 'yaml', 'yml', 'py'];

/** Where the preview data for a template, or for the shared `mako-plim`, may be. */
export function dataPathsOf(stem: string): string[] {
  return DATA_EXTENSIONS.map((extension) => `${stem}.preview.${extension}`);
}
