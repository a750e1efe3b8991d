import type { Project } from '../model/project';
import type { Tag } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { isKnownType, isOfKind } from '../tag-types';
import { canBeInView } from '../sql/view-columns';

export const DRIVER_FIELDS = [
  'ErrorValue',
  'FailedCount',
  'FailedRetryCount',
  'SuccessCount',
  'Quality',
  'ResponseTime',
  'ErrorAddress',
];
const WITH_LOGGING = ['IO', 'AnalogStatus', 'DigitalStatus', 'AnalogControl', 'DigitalControl'];

/** Whether the tag records its own value. Any other needs a Logger. */
export function logsItself({ type, params }: Tag): boolean {
  return isKnownType(type) ? WITH_LOGGING.includes(type) && params.EnableLogging !== false : true;
}

/** What a tag of its type can log. */
export function loggableFields(project: Project, node: TagNode): readonly string[] {
  return isOfKind(node.tag, 'Driver') ? DRIVER_FIELDS : canBeInView(project, node) ? ['Value'] : [];
}
