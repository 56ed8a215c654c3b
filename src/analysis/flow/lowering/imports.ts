import * as ts from 'typescript/ast';
import { calleeNameOf, isBinary, unwrap } from '../../ast/nodes.ts';
import type { Slot } from '../base/vocabulary.ts';
import type { Context } from './context.ts';

export function lowerImport(context: Context, node: ts.ImportDeclaration): void {
  const { importClause, moduleSpecifier } = node;
  if (!importClause || !ts.isStringLiteral(moduleSpecifier)) return;
  const { graph, heap } = context.flow;
  const module = context.file.modules.import(moduleSpecifier.text, node);
  const { name, namedBindings } = importClause;
  if (name) heap.load(module, 'default', undefined, context.declared(name));
  if (namedBindings && ts.isNamespaceImport(namedBindings)) graph.copy(module, context.declared(namedBindings.name));
  for (const element of namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : []) {
    heap.load(module, (element.propertyName ?? element.name).text, element, context.declared(element.name));
  }
}

export function lowerImportEquals(context: Context, { name, moduleReference }: ts.ImportEqualsDeclaration): void {
  const valueOf = (reference: ts.Node): Slot => {
    if (ts.isExternalModuleReference(reference)) return loadModule(context, reference.expression, reference, 'require');
    if (!ts.isQualifiedName(reference)) return context.value(reference);
    return context.flow.heap.load(valueOf(reference.left), reference.right.text, reference);
  };
  context.flow.graph.copy(valueOf(moduleReference), context.declared(name));
}

export function lowerExport(context: Context, node: ts.ExportDeclaration): void {
  const { exportClause, moduleSpecifier } = node;
  const { heap } = context.flow;
  const hasSource = moduleSpecifier && ts.isStringLiteral(moduleSpecifier);
  const source = hasSource ? context.file.modules.import(moduleSpecifier.text, node) : undefined;
  if (exportClause && ts.isNamedExports(exportClause)) {
    for (const element of exportClause.elements) {
      const local = element.propertyName ?? element.name;
      const isValue = source || context.file.scopes.bindingOf.has(local);
      if (isValue)
        exportAs(
          context,
          element.name.text,
          source ? heap.load(source, local.text, element) : context.value(local),
          element,
        );
    }
  } else if (source && exportClause) exportAs(context, exportClause.name.text, source, node);
  else if (source)
    heap.spreadInto(context.file.modules.of(context.path).namespace, { source, node, reach: 'inherited' });
}

export function lowerExportAssignment(context: Context, node: ts.ExportAssignment): void {
  const value = context.value(node.expression);
  if (node.isExportEquals) context.flow.graph.copy(value, context.file.modules.of(context.path).value);
  else exportAs(context, 'default', value, node);
}

export function exportAs(context: Context, name: string, value: Slot, node: ts.Node): void {
  const { graph, heap } = context.flow;
  const [namespace] = context.frame.namespaces;
  if (!namespace) return graph.copy(value, heap.own(context.file.modules.of(context.path).namespace, name));
  // A namespace's variable is its property, so assigning the property assigns the variable.
  heap.store(namespace.slot, name, value, node);
  heap.load(namespace.slot, name, node, value);
}

/** `require(x)` or `import(x)`, where `x` may be computed. */
export function loadModule(context: Context, argument: ts.Node, node: ts.Node, how: 'require' | 'import'): Slot {
  const specifier = unwrap(argument);
  if (ts.isStringLiteralLikeNode(specifier)) return context.file.modules[how](specifier.text, node);
  context.value(argument);
  // In `./state.js?t=${now}`, only the query is computed.
  const [path, query] = knownStart(specifier).split('?');
  if (path && query !== undefined) return context.file.modules[how](path, node);
  if (knownEnd(specifier).endsWith('.json')) return context.unseen;
  // What `resolve(__dirname, file)` is given may lead anywhere.
  const mayLeave = path === './' && ts.isCallExpression(specifier) && calleeNameOf(specifier) === 'resolve';
  const starts = mayLeave ? [path, ''] : [path ?? ''];
  return context.flow.graph.merge(
    starts.map((start) => context.file.modules.blind(node, start, false)),
    node,
  );
}

/** `module.parent.exports` and `require.cache[id].exports` may be those of any file. */
export function noteOtherModule({ flow, file }: Context, node: ts.AccessExpression, value: Slot): void {
  if (
    /^(?:module\??\.(?:parent|children)|require\.(?:main|cache)|process\.mainModule)\b/.test(node.expression.getText())
  )
    flow.graph.copy(file.modules.blind(node, '', false), value);
}

/** `import.meta.glob('./pages/*')` and `require.context('./pages')`. */
export function noteGlobImport(context: Context, node: ts.CallExpression): void {
  const first = node.arguments[0];
  const patterns = first && ts.isArrayLiteralExpression(first) ? first.elements : [first];
  for (const pattern of patterns) {
    if (!pattern || !ts.isStringLiteralLikeNode(pattern) || !/^[./*@~$#]/.test(pattern.text)) return;
    if (!/^(?:import\.meta\.glob\w*|require\.context)$/.test(node.expression.getText())) return;
    const start = pattern.text.replace(/^\*/, '/*').replace(/[*{].*$/, '');
    context.file.modules.blind(node, start.endsWith('.') && !/\w\.$/.test(start) ? `${start}/` : start, false);
  }
}

/** A module's path in a string is there to load it: by `proxyquire`, a worker, an alias of `require` or anything else. */
export function noteModulePath(context: Context, node: ts.StringLiteralLikeNode): void {
  if (!/^\.\.?(?:\/|$)/.test(node.text)) return;
  const call = ts.isCallExpression(node.parent) ? node.parent : undefined;
  const isNamed = /[^./]/.test(node.text) || /quire|import|rewire|load/i.test(call?.expression.getText() ?? '');
  const { modules, edge } = context.file;
  if (isNamed && modules.isLocal(node.text, node) && !(call && edge.isMock(call)) && !edge.onlyNames(node))
    context.escape(modules.require(node.text, node), node);
}

function knownStart(node: ts.Node): string {
  if (ts.isStringLiteralLikeNode(node)) return node.text;
  if (ts.isTemplateExpression(node)) return node.head.text;
  if (isBinary(node, ts.SyntaxKind.PlusToken)) return knownStart(unwrap(node.left));
  const [first, ...parts] = ts.isCallExpression(node) ? node.arguments : [];
  if (!first || !ts.isIdentifier(first) || first.text !== '__dirname') return '';
  // path.join(__dirname, '..', 'plugins', name)
  const computed = parts.findIndex((part) => !ts.isStringLiteralLikeNode(part));
  const known = ['.', ...parts.slice(0, computed === -1 ? undefined : computed).map(knownStart)].join('/');
  return computed !== -1 || known.endsWith('.') ? `${known}/` : known;
}

function knownEnd(node: ts.Node): string {
  if (ts.isTemplateExpression(node)) return node.templateSpans.at(-1)?.literal.text ?? '';
  if (isBinary(node, ts.SyntaxKind.PlusToken)) return knownEnd(unwrap(node.right));
  return ts.isStringLiteralLikeNode(node) ? node.text : '';
}
