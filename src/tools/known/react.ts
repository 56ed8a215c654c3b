import type { Tool } from '../tool.ts';

/** Documentation generators, and the plugins that strip prop types, read these two members as syntax. */
export const react: Tool = {
  packages: ['react', 'react-dom', 'scheduler', 'prop-types'],
  can: [],
  jsx: 'reads',
  readers: {
    react: {
      useState: 'useState',
      useRef: 'useRef',
      useMemo: 'useMemo',
      useCallback: 'useCallback',
      useEffect: 'useEffect useLayoutEffect useInsertionEffect',
      memo: 'memo forwardRef',
      createElement: 'createElement',
    },
  },
  directives: ['use client', 'use server', 'use memo', 'use no memo'],
  readsMembers: ['defaultProps', 'propTypes'],
};
