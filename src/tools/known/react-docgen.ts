import type { Tool } from '../tool.ts';

export const reactDocgen: Tool = {
  packages: ['react-docgen', 'babel-plugin-react-docgen', 'react-styleguidist'],
  can: ['load'],
  readsMembers: ['defaultProps', 'propTypes', 'contextTypes', 'childContextTypes'],
};
