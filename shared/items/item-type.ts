import type { Field } from '../fields/field';
import type { Params } from '../model/values';

/** Describes a type of item as a TagType does a tag, so that one form, comparison, merge and log serve them all. */
export interface ItemType {
  readonly name: string;
  readonly label: string;
  readonly fields: readonly Field[];
  /** The parameter that names an item. */
  readonly namedBy: string;
  readonly initial?: Params;
  /** Where it is entered in VTScada, for one that goes on the change sheet. */
  readonly enteredAt?: string;
}
