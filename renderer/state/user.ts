import { z } from 'zod';
import { signatureOf } from '../../shared/log/change-log';
import type { Signature } from '../../shared/model/records';
import { readPreference, writePreference } from './preferences';

/** The name that the change log gives. It is taken on trust, as there is no sign-in. */
export const userName = (): string => readPreference('user', z.string(), '');
export const setUserName = (name: string): void => writePreference('user', name.trim());
export const signature = (): Signature => signatureOf(userName());
