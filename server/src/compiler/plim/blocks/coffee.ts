/** Compiles Plim's `-coffee` blocks to a `<script>` element. */
import type { LanguageCompiler } from './types';

interface CoffeeScript {
  compile(source: string): string;
}

interface CoffeeError extends Error {
  readonly location?: { readonly first_line: number; readonly first_column: number };
}

export function loadCoffee(): LanguageCompiler {
  const coffee = require('coffeescript') as CoffeeScript;
  return (source) => {
    try {
      return { html: `<script>${coffee.compile(source)}</script>` };
    } catch (error) {
      const { message, location } = error as CoffeeError;
      return { error: { message, line: location?.first_line, column: location?.first_column } };
    }
  };
}
