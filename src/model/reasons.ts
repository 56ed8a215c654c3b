/** How firmly a reason stands in the way: `blocked` always does, the other two until their flag is given. */
export type Verdict = 'blocked' | 'unproven' | 'public-api';

interface Explanation {
  readonly verdict: Verdict;
  readonly sentence: string;
}

const blocked = (sentence: string): Explanation => ({ verdict: 'blocked', sentence });
const unproven = (sentence: string): Explanation => ({ verdict: 'unproven', sentence });

/** Every reason for which a site is left alone. The codes are part of the JSON contract. */
export const REASONS = Object.freeze({
  'public-api': { verdict: 'public-api', sentence: 'Code outside the repository can reach it.' },

  escapes: unproven('It reaches code that cannot be seen.'),
  untraceable: unproven('It flows to a place shared by too many values to follow.'),
  'possibly-mutated': unproven('It may be the value that is changed or inspected here.'),
  'possibly-written': unproven('A value whose origin is unknown has a property of this name written.'),
  'possibly-accessed': unproven('A value whose origin is unknown has a property of this name used.'),
  'unanalysed-file': unproven('A file or import that cannot be analysed may reach it.'),
  'unknown-origin': unproven('The collection comes from code that cannot be seen, which may still use it.'),
  'unknown-caller': unproven('A caller that cannot be seen may look at its argument afterwards.'),
  'namespace-member': unproven('It is exported from a namespace, so it can be written as a property.'),

  'compiled-unseen': unproven('A compiler or test double that cannot be seen may evaluate, rewrite or assign it.'),
  'missing-types': unproven(
    'Its type may meet one that the compiler does not see, such as that of a missing dependency.',
  ),
  'template-type': unproven("Its type may reach a template, which only the framework's own checker checks."),
  ignored: blocked('An immutify-ignore comment covers it.'),
  declined: blocked('It was declined in the review.'),
  'type-error': blocked('The change would add a compiler error.'),
  'test-failure': blocked("The test command, or one of the project's own checks, fails with this change."),
  'unsupported-syntax': blocked('It is written in a form that cannot be rewritten safely.'),

  'internal-error': blocked('immutify failed while writing this change. Please report it.'),

  'dynamic-scope': blocked('A direct eval or a with statement can reach it by name.'),
  'arguments-alias': blocked('In sloppy mode, `arguments` shares its storage with the parameter.'),
  'used-in-signature': blocked('Code in the parameter list writes it or keeps a view of it.'),
  redeclared: blocked('It is declared more than once.'),
  'function-name': blocked('An anonymous function takes its name from it, and a rename would change that name.'),
  reassigned: blocked('It is assigned more than once.'),
  'never-assigned': blocked('It is never given a value.'),
  'late-assignment': blocked(
    'It gets its value in a branch, a `try` or a later statement that cannot be joined to its declaration.',
  ),
  'shares-declaration': blocked('It shares a pattern or a loop head with a variable that must stay.'),
  'used-before-assignment': blocked('It can be read before it is assigned.'),
  'escapes-block': blocked('It is used outside the block that declares it.'),
  'shared-across-iterations': blocked('Closures made in a loop share this one variable.'),
  'import-cycle': blocked('An import cycle can read it before it is assigned.'),
  'script-global': blocked('It is a global that other scripts share.'),

  written: blocked('It is written after construction.'),
  decorated: blocked('A decorator hands it to a framework, which may use it.'),
  'used-outside-class': blocked('It is used outside its class.'),
  'structural-member': blocked('A base class, subclass or interface also declares it.'),
  subclassed: blocked('The class has a subclass, which must be able to add fields.'),
  'unknown-base-class': blocked('Its base class cannot be seen and may write to the instance.'),

  mutated: blocked('It reaches code that mutates it.'),
  'needs-mutable': blocked('Its value goes to a type that has to stay mutable.'),
  'written-as-other-type': blocked('It is written through another type that its value can have.'),
  'frozenness-observed': blocked('Code inspects whether it is frozen or writable.'),
  'framework-syntax': blocked('A framework or tool reads this declaration as syntax.'),
  'read-as-text': blocked('Its file may be read as text, so every byte of it may matter.'),
  waived: blocked('A comment for a linter or another tool would be left without the code that it covers.'),
  'lint-error': blocked('The new code would break a recommended lint rule, or a limit that the project sets.'),
  'old-syntax': blocked("The project's own compiler or tools are too old for the new code."),
  'inference-changes': blocked(
    'A read-only type would turn into `any`, or choose another overload or conditional type.',
  ),
  'releases-memory': blocked('It is cleared so that its value can be collected.'),
  slower: blocked('It runs again and again in a way that the change makes several times slower.'),
  'larger-bundle': blocked('A bundler can fold it or drop its unused parts, but not once it is frozen.'),
  'shadowed-global': blocked('A local name hides the global that the change needs.'),
  'unwritable-type': blocked('Its type would change, and the annotation to prevent that cannot be written well.'),

  'caller-mutates': blocked('A caller mutates the returned collection.'),
  'identity-used': blocked('Code relies on its identity.'),
  'held-across-change': blocked('A caller holds the result while the collection can change.'),
  'shared-with-caller': blocked('The collection is mutated while the caller and the class share it.'),
  'copied-in-loop': blocked('It is used in a loop or a recursion, where a copy each time would be slow.'),
  observed: blocked('Other code holds the value, and can see the change.'),
  'not-an-array': blocked('It is not known to be a plain array.'),
  'may-have-holes': blocked('The array may have holes, which the new form would treat otherwise.'),
  'out-of-range': blocked('The index is not known to be in range, where `with` would throw.'),
  'order-of-effects': blocked('The new form would run its effects in another order, or miss a change to its source.'),
  'partial-result': blocked('The result can be read before it is complete.'),
  'reads-worse': blocked('The new form would be no shorter or no clearer.'),
  'already-protected': blocked('The collection is already frozen or typed as read-only.'),
  'not-copyable': blocked('A copy would lose something: a subclass, an extra property or a second kind of value.'),
} as const satisfies Record<string, Explanation>);

export type Reason = keyof typeof REASONS;

/** The code really changes these, or relies on their being shared. No analysis and no flag could do more. */
const BY_DESIGN: ReadonlySet<string> = new Set<Reason>([
  'observed',
  'reassigned',
  'written',
  'written-as-other-type',
  'mutated',
  'needs-mutable',
  'caller-mutates',
  'shared-with-caller',
  'held-across-change',
  'identity-used',
  'shares-declaration',
  'shared-across-iterations',
  'used-outside-class',
  'subclassed',
  'releases-memory',
]);

/** `left-alone` is the rest: the change is possible in principle, but would harm, read badly or was not wanted. */
export type Category = 'by-design' | 'unproven' | 'left-alone';

export function isByDesign(reason: string): boolean {
  return BY_DESIGN.has(reason);
}

export function categoryOf(reason: Reason): Category {
  if (isByDesign(reason)) return 'by-design';
  return REASONS[reason].verdict === 'blocked' ? 'left-alone' : 'unproven';
}

/** The flags that would let a skipped site change. */
export type Unlock = '--public-api' | '--unsafe' | '--public-api --unsafe';
