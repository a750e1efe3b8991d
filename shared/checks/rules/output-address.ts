import type { TagNode } from '../../model/tag-node';
import { isConstant, plainText } from '../../model/values';
import { isOutput } from '../../tag-types/write-list';
import { fold, quoted } from '../../text';
import { found, type Rule } from '../rule';
import type { Survey } from '../survey';

const addressKey = ({ tag }: TagNode): string => (tag.params.WriteAddress === undefined ? 'Address' : 'WriteAddress');

function outputKey(node: TagNode, survey: Survey): string | undefined {
  const address = node.tag.params[addressKey(node)];
  const driver = isConstant(address) && isOutput(node.tag) ? survey.linked(node, 'DeviceTag') : undefined;
  return driver && `${driver.id}\n${fold(plainText(address).trim())}`;
}

export const outputAddress: Rule = {
  id: 'output-address',
  title: 'Two outputs on one address of one driver',
  why: 'Each overwrites the other.',
  grade: 'error',
  group: outputKey,
  check(node, survey) {
    const key = outputKey(node, survey);
    const others = key === undefined ? [] : survey.peers(outputAddress, key);
    const field = addressKey(node);
    for (const other of others)
      if (other !== node)
        return found(
          field,
          `Another output of this driver also writes to ${plainText(node.tag.params[field])}: ${quoted(other.fullName)}.`,
        );
    return [];
  },
};
