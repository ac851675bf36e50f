/** A sharing graph at one step of a run, as plain data. A wire leads down, from a node to a part that it uses. */

/** What a run can be watched on: Lamping's algorithm from either translation, and HVM's rules with either labels or checked. */
export const MACHINES = {
  lamping: "Lamping's algorithm, with the oracle where it is needed",
  usual: "Lamping's algorithm, with the oracle everywhere",
  'hvm-export': 'No oracle, and a label for each variable (HVM-export)',
  'hvm-source': 'No oracle, and the same labels for each use of a definition (HVM-source)',
  checked: 'The checked run: no oracle, and a label for each copying',
};

export type Machine = keyof typeof MACHINES;

/** By their names. */
export const RULES = {
  β: 'An application meets a λ. Both go, and the argument takes the place of the variable.',
  'fan–λ':
    'A fan meets a λ, and copies it. One fan goes on into the body, and its partner joins the two variables.',
  'fan–@': 'A fan meets an application, and copies it. It comes out at both its other wires.',
  'fan–variable': 'A fan meets a variable of the result. Each branch gets the variable.',
  annihilation:
    'Two fans with one label meet. They are a pair, so both go, and their branches are joined in order.',
  commutation: 'Two fans with different labels meet. Each passes through the other, and is copied.',
  'false pair':
    'Two fans with one label meet, and are taken for a pair. They come from different copyings, or from two instances of one, and should pass through each other.',
  'doubtful pair':
    'Two fans of one copying meet, while another fan of that copying waits above them. The copying has itself been copied, so the two may come from different instances of it, and be no pair.',
  oracle:
    'A bracket or a croissant passes a node. If that has a higher level, a bracket raises it and a croissant lowers it.',
  'oracle pair': 'Two brackets, or two croissants, of one level meet. Both go.',
  'oracle merge': 'Two of the oracle’s nodes in a row have done their work, and become one.',
  'oracle–variable': 'A bracket or a croissant meets a variable of the result, and goes.',
  stuck: 'An application has a variable at its head, so it stays in the result.',
  unfold: 'A recursive definition is needed, and is unfolded.',
};

export type InteractionRule = keyof typeof RULES;

/** A step with such a rule is shown as a fault. */
export function isMistake(rule: InteractionRule | undefined): boolean {
  return rule === 'false pair' || rule === 'doubtful pair';
}

/** `branch` is for a wire that ends at a fan which joins two. */
export interface Wire {
  readonly to: string;
  readonly branch?: number;
}

export interface GraphNode {
  /** It stays for as long as the node does. */
  readonly id: string;
  /** A `fan-in` shares a part between two uses, and a `fan-out` has two parts for one use. */
  readonly kind:
    | 'root'
    | 'lambda'
    | 'apply'
    | 'fan-in'
    | 'fan-out'
    | 'bracket'
    | 'croissant'
    | 'variable'
    | 'name'
    | 'eraser';
  /** The name of a variable or of its λ, or the label of a fan. */
  readonly label: string;
  /** Where the oracle runs. */
  readonly level?: string;
  /** For a variable, the id of its λ. */
  readonly binder?: string;
  /** For a bracket or a croissant: it acts on what comes from above. */
  readonly facesUp?: boolean;
  /** It takes part in the next interaction. */
  readonly isActive?: boolean;
  readonly wires: readonly Wire[];
}

export interface Frame<Node = GraphNode> {
  /** The root comes first. There are none if the graph is too large to show. */
  readonly nodes: readonly Node[];
  /** Of the next interaction. */
  readonly rule?: InteractionRule;
}

export const MOST_SHOWN_NODES = 400;
