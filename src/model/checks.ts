export type CheckKind = 'types' | 'lint' | 'build' | 'test';
