import { Project, type ProjectOptions } from '../project/project';
import { StaticDiscovery } from './discovery/discovery';
import { ViewIndex } from './views/view-index';

/** A project that takes its lookups and views from its Python code, without running that code. */
export function createProject(options: ProjectOptions): Project {
  return new Project(options, (inputs) => {
    const discovery = new StaticDiscovery(inputs);
    return { discovery, views: new ViewIndex(inputs, discovery) };
  });
}
