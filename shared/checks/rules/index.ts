import type { Rule } from '../rule';
import { alarmDescription } from './alarm-description';
import { alarmTemplate } from './alarm-template';
import { areaTypo } from './area-typo';
import { brokenReference } from './broken-reference';
import { callOutNobody } from './call-out-nobody';
import { callOutOffRoster } from './call-out-off-roster';
import { contactAddress } from './contact-address';
import { emptyRange } from './empty-range';
import { equipmentTypo } from './equipment-typo';
import { expressionSyntax } from './expression-syntax';
import { filterEntry } from './filter-entry';
import { filteredDependency } from './filtered-dependency';
import { mergeConflict } from './merge-conflict';
import { mergeMarker } from './merge-marker';
import { modemArea } from './modem-area';
import { nameDiscouraged } from './name-discouraged';
import { nameInvalid } from './name-invalid';
import { nameIsa } from './name-isa';
import { nameRepeatsParent } from './name-repeats-parent';
import { nameSpacing } from './name-spacing';
import { noDriver } from './no-driver';
import { noSafeState } from './no-safe-state';
import { oauthAudience } from './oauth-audience';
import { oauthEndpoint } from './oauth-endpoint';
import { oauthLifetime } from './oauth-lifetime';
import { oauthRedirect } from './oauth-redirect';
import { oauthScope } from './oauth-scope';
import { outputAddress } from './output-address';
import { privilegeUndefined } from './privilege-undefined';
import { setpointOrder } from './setpoint-order';
import { setpointRange } from './setpoint-range';
import { settingComment } from './setting-comment';
import { settingMisplaced } from './setting-misplaced';
import { settingRange } from './setting-range';
import { settingRepeated } from './setting-repeated';
import { sourceFile } from './source-file';
import { specificationReference } from './specification-reference';
import { stateDeadEnd } from './state-dead-end';
import { unfinished } from './unfinished';
import { unsafeShutdown } from './unsafe-shutdown';
import { valueLoop } from './value-loop';
import { viewAttributes } from './view-attributes';
import { viewEmpty } from './view-empty';
import { viewName } from './view-name';
import { viewWide } from './view-wide';
import { webServiceFaults } from './web-service';
import { wellColour } from './well-colour';
import { wellDates } from './well-dates';
import { wellTimes } from './well-times';
import { wellWriteDelay } from './well-write-delay';
import { writeChainLoop } from './write-chain-loop';
import { writeConflict } from './write-conflict';
import { writePulsedZero } from './write-pulsed-zero';
import { writeSharedTrigger } from './write-shared-trigger';
import { writeTarget } from './write-target';
import { writeValue } from './write-value';

export const RULE_GROUPS: Readonly<Record<string, readonly Rule[]>> = {
  Sources: [sourceFile, mergeConflict],
  Names: [
    nameInvalid,
    nameDiscouraged,
    nameRepeatsParent,
    nameSpacing,
    nameIsa,
    areaTypo,
    equipmentTypo,
    alarmDescription,
  ],
  Links: [
    brokenReference,
    expressionSyntax,
    valueLoop,
    outputAddress,
    noDriver,
    emptyRange,
    setpointRange,
    setpointOrder,
    unfinished,
  ],
  MultiWrite: [writeTarget, writeValue, writeConflict, writePulsedZero, writeChainLoop, writeSharedTrigger],
  'Well Test': [wellTimes, wellDates, wellWriteDelay, wellColour],
  'SQL View': [viewName, viewEmpty, viewWide, viewAttributes],
  'Call-out': [callOutNobody, contactAddress, callOutOffRoster, modemArea, alarmTemplate],
  'Control specification': [noSafeState, unsafeShutdown, stateDeadEnd, specificationReference],
  Settings: [settingComment, settingMisplaced, settingRepeated, settingRange, mergeMarker],
  'Filters and privileges': [filterEntry, filteredDependency, privilegeUndefined],
  'OAuth 2.0 and web services': [
    oauthEndpoint,
    oauthRedirect,
    oauthScope,
    oauthAudience,
    oauthLifetime,
    webServiceFaults,
  ],
};

export const RULES: readonly Rule[] = Object.values(RULE_GROUPS).flat();
