import { writeTree } from './files';
import { test, type Studio } from './studio';

export const LIST =
  'Tag,Type,Address,Description\nStn\\P1,AI,40001,Pump 1\nStn\\P2,AI,40002,Pump 2\nStn\\P3,AI,,\nStn\\P4,AI,,\n';

export const file = (name: string, content: string | Uint8Array) =>
  `${writeTree(test.info().outputPath('files'), { [name]: content })}/${name}`;
export const lastAction = ({ page }: Studio) => page.getByRole('status', { name: 'Last action' });

export async function openList(studio: Studio, name: string, content: string | Uint8Array) {
  await studio.choose('Open file', file(name, content));
  await studio.button('Preview').click();
  await studio.button('Open', studio.dialog).click();
  await studio.saved();
}
