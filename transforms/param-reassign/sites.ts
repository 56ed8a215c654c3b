import * as ts from 'typescript/ast';
import { TypeFlags } from 'typescript/sync';
import {
  encloses,
  isBinary,
  obstacle,
  parametersOf,
  rangeOf,
  unwrap,
  withWrappers,
} from '../../src/analysis/ast/nodes.ts';
import { findInside } from '../../src/analysis/ast/walk.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type Binding, type FileScopes, type Reference, writesOf } from '../../src/analysis/scopes/bindings.ts';
import { isStrict, thisOwnerOf } from '../../src/analysis/scopes/strictness.ts';
import { writeTo } from '../../src/analysis/scopes/writes.ts';
import type { Obstacle, Range, Site } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { declarationObstacle, isAllowedAt, siteOf } from '../shared/verdicts.ts';
import { needsAnnotation, withoutAddedUndefined, writtenType } from './annotations.ts';
import { releaseOf } from './cleared.ts';

export interface ParameterUse extends Range {
  readonly isWrite: boolean;
  readonly writesProperty: boolean;
  /** In a nested function, which may run later; a `hoisted` one may also run earlier than where it is written. */
  readonly closure: 'none' | 'expression' | 'hoisted';
  /** For `p = value`: the annotation that a constant with that value needs to get the parameter's type. */
  readonly neededType: string | undefined;
  readonly needsType: boolean;
  /** For `p = other`: that name, if it is a constant that can stand for the parameter from here on. */
  readonly constant: string | undefined;
}

export interface ParameterFacts {
  readonly body: Range;
  /** In source order; those in the signature are left out, and stay as they are. */
  readonly uses: readonly ParameterUse[];
  readonly isTyped: boolean;
  /** How to write its type, in TypeScript and where that takes no `any`. */
  readonly type: string | undefined;
  /** A local initialised from it may get a narrower type: always, or after a use that narrows. */
  readonly narrows: 'always' | 'after-use' | 'never';
  readonly isNumber: boolean;
  readonly hasReturnType: boolean;
  readonly mayBeLinted: boolean;
  readonly mayNestConditionals: boolean;
  readonly mayConcatenate: boolean;
  /** Where the file writes any other parameter, or a property of one. */
  readonly otherWrites: () => readonly number[];
}

export function reassignedParameters(knowledge: Knowledge, scopes: FileScopes): Site<ParameterFacts>[] {
  const reassigned = scopes.bindings.filter(
    (binding) =>
      binding.kind === 'parameter' &&
      (writesOf(binding).length > 0 || binding.declarations.some(isInitializedVariable)),
  );
  if (reassigned.length > 0 && isTypeScript(scopes.file.fileName))
    knowledge.types.order(reassigned.flatMap(typedNodesOf));
  return reassigned.flatMap((binding) => {
    const owner = binding.scope.node;
    if (!ts.isFunctionLikeDeclaration(owner) || !owner.body) return [];
    const { body } = owner;
    return siteOf({
      name: binding.declarations[0],
      declaration: ts.findAncestor(binding.declarations[0], ts.isParameterDeclaration) ?? owner,
      extent: owner,
      obstacles: obstaclesOf(knowledge, binding, owner, body, scopes),
      facts: () => factsOf(knowledge, scopes, binding, body),
    });
  });
}

function typedNodesOf(binding: Binding): readonly ts.Node[] {
  const assignments = writesOf(binding).flatMap(({ write }) => (write && ts.isBinaryExpression(write) ? [write] : []));
  return [binding.declarations[0], ...assignments];
}

function isInitializedVariable({ parent }: ts.Identifier): boolean {
  return ts.isVariableDeclaration(parent) && parent.initializer !== undefined;
}

function obstaclesOf(
  knowledge: Knowledge,
  binding: Binding,
  owner: ts.FunctionLikeDeclaration,
  body: ts.Node,
  scopes: FileScopes,
): readonly Obstacle[] {
  // function f(a) { var a = 1; }
  if (binding.declarations[1]) return [obstacle('redeclared', binding.declarations[1])];
  // function f(a) { a = 1; eval('a'); }
  if (binding.scope.dynamic) return [obstacle('dynamic-scope', binding.scope.dynamic)];
  // function f(a, read = () => a) { a = 1; }
  const inSignature = binding.references.find(
    ({ node, write, unit }) =>
      !encloses(body, node) && (write || (unit !== owner && ts.isFunctionLikeDeclaration(unit))),
  );
  if (inSignature) return [obstacle('used-in-signature', inSignature.node)];
  // function f(a) { a = 1; return arguments[0]; }
  const alias = aliasingArguments(owner, scopes);
  if (alias) return [obstacle('arguments-alias', alias)];
  // function render(h) { h = h ?? createElement; return <div />; }
  const element = isJsxFactory(knowledge, binding)
    ? findInside(body, (node) => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node))
    : undefined;
  if (element)
    return [obstacle('unsupported-syntax', element, 'JSX may use it as its factory, under its present name.')];
  // function f(done) { done = () => {}; return done.name; }
  const named = writesOf(binding).find(namesFunction);
  const observer = named && binding.references.find(({ node, write }) => !write && !isCalledOrTested(node));
  if (observer) return [obstacle('function-name', named.node)];
  // super((message = message.trim()));
  const beforeSuper = writesOf(binding).find(({ node }) =>
    ts.findAncestor(node, (found) => ts.isCallExpression(found) && found.expression.getText() === 'super'),
  );
  if (beforeSuper && !isAllowedAt(knowledge, owner, ({ allowsCodeBeforeSuper }) => allowsCodeBeforeSuper))
    return [obstacle('old-syntax', beforeSuper.node, 'A statement before `super` needs TypeScript 4.6.')];
  // async function send(body) { body = null; await reply(); }
  const release = releaseOf(knowledge, binding, owner);
  if (release) return [obstacle('releases-memory', release)];
  const atEdge = [
    knowledge.edge.unseenUseOf(scopes, binding),
    declarationObstacle(knowledge, scopes, binding.declarations[0]),
  ];
  return atEdge.filter((found) => found !== undefined);
}

function isJsxFactory({ compiler }: Knowledge, { name, declarations }: Binding): boolean {
  const { fileName, text } = declarations[0].getSourceFile();
  const configured = compiler
    .unitsOf(fileName)
    .flatMap(({ options }) => [options.jsxFactory, options.jsxFragmentFactory, options.reactNamespace]);
  const pragmas = [...text.slice(0, 2000).matchAll(/@jsx(?:Frag)? +([\w$]+)/g)].map(([, factory]) => factory);
  return ['React', 'h', ...configured, ...pragmas].some((factory) => factory?.split('.')[0] === name);
}

function aliasingArguments(owner: ts.FunctionLikeDeclaration, scopes: FileScopes): ts.Node | undefined {
  const isSimple = parametersOf(owner).every(
    ({ name, initializer, dotDotDotToken }) => ts.isIdentifier(name) && !initializer && !dotDotDotToken,
  );
  if (!isSimple || ts.isArrowFunction(owner) || isStrict(owner)) return undefined;
  const onlyCounts = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) && parent.name.text === 'length';
  const own = scopes.free.get('arguments')?.find(({ node }) => thisOwnerOf(node) === owner && !onlyCounts(node));
  return own?.node ?? argumentsPropertyOf(owner, scopes);
}

/** `f.arguments`, which engines still offer for sloppy functions. */
function argumentsPropertyOf(owner: ts.FunctionLikeDeclaration, { bindingOf }: FileScopes): ts.Node | undefined {
  const holder = withWrappers(owner).parent;
  return [owner, holder]
    .map((node) =>
      ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isVariableDeclaration(node)
        ? node.name
        : undefined,
    )
    .flatMap((name) => (name && bindingOf.get(name)?.references) ?? [])
    .map(({ node }) => node.parent)
    .find((use) => ts.isPropertyAccessExpression(use) && use.name.text === 'arguments');
}

function namesFunction({ node: { parent } }: Reference): boolean {
  let value: ts.Node | undefined;
  if (ts.isBinaryExpression(parent)) value = unwrap(parent.right);
  else if (ts.isShorthandPropertyAssignment(parent))
    value = parent.objectAssignmentInitializer && unwrap(parent.objectAssignmentInitializer);
  if (!value) return false;
  return ts.isArrowFunction(value) || ((ts.isFunctionExpression(value) || ts.isClassExpression(value)) && !value.name);
}

function isCalledOrTested(use: ts.Node): boolean {
  const node = withWrappers(use);
  const { parent } = node;
  if (ts.isCallExpression(parent)) return parent.expression === node;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === 'call' || parent.name.text === 'apply';
  if (ts.isBinaryExpression(parent)) {
    return (
      ts.isEqualityOperator(parent.operatorToken.kind) ||
      (isBinary(parent, ts.SyntaxKind.AmpersandAmpersandToken) && parent.left === node)
    );
  }
  return ts.isIfStatement(parent) || ts.isTypeOfExpression(parent) || ts.isPrefixUnaryExpression(parent);
}

function factsOf({ types, edge }: Knowledge, scopes: FileScopes, binding: Binding, body: ts.Node): ParameterFacts {
  const [name] = binding.declarations;
  const isTyped = isTypeScript(name.getSourceFile().fileName);
  const declared = isTyped ? types.at(name) : undefined;
  const type = declared && writtenType(types, name);
  const uses = binding.references
    .filter(({ node }) => encloses(body, node))
    .map((reference) => ({
      reference,
      needsType: declared !== undefined && !types.isAny(declared) && needsAnnotation(types, binding, reference),
    }))
    .map(({ reference, needsType }) => ({
      start: reference.node.getStart(),
      end: reference.node.end,
      needsType,
      isWrite: reference.write !== undefined,
      writesProperty: writesProperty(reference.node),
      constant: constantAssignedBy(scopes, reference, body),
      closure: closureKind(reference, binding.scope.unit, edge.isDeferred(scopes, reference.node)),
      neededType: type && needsType ? withoutAddedUndefined(types, type, reference) : undefined,
    }));
  const hasDefault =
    (ts.isParameterDeclaration(name.parent) || ts.isBindingElement(name.parent)) && name.parent.initializer;
  let narrows: ParameterFacts['narrows'] = 'never';
  if (declared && (declared.isUnionType() || declared.flags & TypeFlags.Unknown)) {
    narrows = hasDefault && types.admitsNullish(declared) ? 'always' : 'after-use';
  }
  const isNumber = declared !== undefined && (declared.flags & TypeFlags.Number) !== 0;
  return {
    body: rangeOf(body),
    uses: uses.toSorted((left, right) => left.start - right.start),
    isTyped,
    type,
    narrows,
    isNumber,
    hasReturnType: ts.isFunctionLikeDeclaration(body.parent) && body.parent.type !== undefined,
    mayBeLinted: edge.toolsOf(scopes.file.fileName).may('lint'),
    mayNestConditionals: !edge.toolsOf(scopes.file.fileName).enforces('no-nested-ternary'),
    mayConcatenate: !edge.toolsOf(scopes.file.fileName).enforces('prefer-template'),
    otherWrites: () =>
      scopes.bindings
        .flatMap((other) => (other.kind === 'parameter' && other !== binding ? other.references : []))
        .filter(({ node, write }) => write ?? writesProperty(node))
        .map(({ node }) => node.getStart()),
  };
}

function writesProperty(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  if (!ts.isAccessExpression(parent) || parent.expression !== withWrappers(use)) return false;
  return writeTo(parent) !== undefined || ts.isDeleteExpression(parent.parent) || writesProperty(parent);
}

function closureKind({ node, unit }: Reference, owner: ts.Node, isDeferred: boolean): ParameterUse['closure'] {
  if (unit === owner) return isDeferred ? 'expression' : 'none';
  const hoisted = ts.findAncestor(node, (ancestor) => ancestor === owner || ts.isFunctionDeclaration(ancestor));
  return hoisted === owner ? 'expression' : 'hoisted';
}

function constantAssignedBy(
  { bindingOf, bindings }: FileScopes,
  { write }: Reference,
  body: ts.Node,
): string | undefined {
  const value = write && isBinary(write, ts.SyntaxKind.EqualsToken) ? bindingOf.get(write.right) : undefined;
  if (value?.kind !== 'const' || !encloses(body, value.declarations[0])) return undefined;
  const isHidden = bindings.some(
    (other) => other !== value && other.name === value.name && encloses(body, other.declarations[0]),
  );
  return isHidden ? undefined : value.name;
}
