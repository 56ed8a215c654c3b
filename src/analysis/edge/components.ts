import * as ts from 'typescript/ast';
import { getOrCreate } from '../../model/maps.ts';
import { TEMPLATE_MARK } from '../../project/components/template-code.ts';
import { isComponent } from '../../project/files/file-kinds.ts';
import { calleeNameOf, dottedNameOf, literalName } from '../ast/nodes.ts';
import { findInside } from '../ast/walk.ts';
import { type FileScopes } from '../scopes/bindings.ts';
import { type Links } from '../scopes/links.ts';
import type { Sources } from '../sources.ts';

const starts = new WeakMap<ts.SourceFile, number>();

/** Where the code that stands for a component's template starts. For any other file, that is past its end. */
export function templateStartOf(file: ts.SourceFile): number {
  return getOrCreate(starts, file, () => {
    const found = /\.(?:vue|svelte|astro|mdx)\.\w+$/.test(file.fileName) ? file.text.lastIndexOf(TEMPLATE_MARK) : -1;
    return found === -1 ? Infinity : found;
  });
}

export function isInTemplate(node: ts.Node): boolean {
  return node.end > templateStartOf(node.getSourceFile());
}

/** Code that names values whose types only the framework's checker knows: props in a template, and Svelte's `$store`. */
export function isPartlyTyped(node: ts.Node): boolean {
  return isInTemplate(node) || isComponentModule(node.getSourceFile(), 'svelte');
}

export function isComponentModule(file: ts.SourceFile, extension = ''): boolean {
  return templateStartOf(file) !== Infinity && file.fileName.includes(`.${extension}`, file.fileName.lastIndexOf('/'));
}

/** Whether a name stands for a component that is read, or for one that is loaded later. */
export function isComponentName(links: Links, name: ts.Node): boolean {
  const isPath = (node: ts.Node): boolean => ts.isStringLiteral(node) && isComponent(node.text);
  return links
    .declarationsOf(name)
    .some((found) =>
      ts.isExportAssignment(found)
        ? isComponentModule(found.getSourceFile())
        : ts.isVariableDeclaration(found) &&
          found.initializer &&
          ts.isCallExpression(found.initializer) &&
          findInside(found, isPath),
    );
}

/** The call that gives a component its props. */
export function isPropsCall(node: ts.Node): node is ts.CallExpression {
  return (
    ts.isCallExpression(node) &&
    /^(?:defineProps|\$props)$/.test(dottedNameOf(node.expression)) &&
    isComponentModule(node.getSourceFile())
  );
}

/** The declaration of a prop. Vue hands one that is not declared to the root element. */
export function propOf({ landmarks, file }: FileScopes, name: string): ts.Node | undefined {
  const call = landmarks.find(isPropsCall);
  if (!call) return undefined;
  const declaration = ts.findAncestor(call, ts.isVariableDeclaration);
  const written = call.typeArguments?.[0] ?? call.arguments[0] ?? declaration?.type;
  const typeName = written && ts.isTypeReferenceNode(written) ? written.typeName.getText() : undefined;
  const named = file.statements.find(
    (found) => (ts.isInterfaceDeclaration(found) || ts.isTypeAliasDeclaration(found)) && found.name.text === typeName,
  );
  const body = named && ts.isTypeAliasDeclaration(named) ? named.type : (named ?? written);
  const found = body?.forEachChild((member) => {
    const key = ts.isPropertySignatureDeclaration(member) || ts.isPropertyAssignment(member) ? member.name : member;
    return (ts.isStringLiteral(member) || key !== member) && literalName(key) === name ? member : undefined;
  });
  return found ?? (isComponentModule(file, 'svelte') ? call : undefined);
}

/** Options and `this` reach the instance, and a validator or a default is handed the raw values. */
function hasOtherWayToProps({ file, landmarks }: FileScopes): boolean {
  const calls = landmarks.filter(ts.isCallExpression);
  const takesValues = (node: ts.Node): boolean =>
    ts.isFunctionLikeDeclaration(node)
      ? node.parameters.length > 0
      : ts.isIdentifier(node) && node.text === 'validator';
  return (
    calls.some(
      (call) =>
        /^(?:defineOptions|defineProps|withDefaults)$/.test(calleeNameOf(call)) &&
        call.arguments.some((argument) =>
          findInside(
            argument,
            (node) =>
              takesValues(node) ||
              ts.isThisExpression(node) ||
              dottedNameOf(node) === 'mixins' ||
              dottedNameOf(node) === 'extends',
          ),
        ),
    ) ||
    file.statements.some((statement) =>
      isInTemplate(statement) ? findInside(statement, ts.isThisExpression) : ts.isExportAssignment(statement),
    )
  );
}

/** For `$$pass(Child, 'name', value)`: the child, if it is one of the repository's own and takes that prop. */
export function receiverOf(
  links: Links,
  sources: Sources,
  { arguments: [tag, name] }: ts.CallExpression,
): { readonly child: FileScopes; readonly name: string; readonly prop: ts.Node } | undefined {
  const [declaration, other] = tag ? links.declarationsOf(tag) : [];
  const child =
    declaration && !other && isInTemplate(declaration) && ts.isExportAssignment(declaration)
      ? sources.scopesAt(declaration)
      : undefined;
  const key = (name && literalName(name)) ?? '';
  const prop = child && propOf(child, key);
  return child && prop && !hasOtherWayToProps(child) ? { child, name: key, prop } : undefined;
}

/** The other side may be a prop, whose type only the framework's checker sees. */
export function isComparedInTemplate(use: ts.Node): boolean {
  const { parent } = ts.isCallExpression(use.parent) && calleeNameOf(use.parent) === '$$unref' ? use.parent : use;
  return isInTemplate(use) && ts.isBinaryExpression(parent) && ts.isEqualityOperator(parent.operatorToken.kind);
}
