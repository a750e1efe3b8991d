import type { ReactNode } from 'react';
import { decodeIsa } from '../../shared/checks/isa';
import { specificationOf } from '../../shared/items/specification';
import type { TagNode } from '../../shared/model/tag-node';
import { ItemForm } from '../controls/ItemForm';
import { useSession } from '../state/context';

export function ControlTab({ node }: { node: TagNode }): ReactNode {
  const isList = node.tag.type === 'MultiWrite';
  const { words, error } = decodeIsa(node.tag.name);
  return (
    <>
      <p className="help">
        What the plant should do, for the dictionary and the checks. None of it goes to VTScada.
        {!error && ` By ISA-5.1 the name means: ${words.join(', ')}.`}
      </p>
      <ItemForm
        item={specificationOf(useSession().project, node)}
        shows={({ key }) => (key === 'Purpose' ? isList : !isList || key === 'Conditions')}
      />
    </>
  );
}
