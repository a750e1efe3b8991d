import { serviceFaults } from '../../application/wsdl-writer';
import { webService } from '../../items/web-service';
import { eachItem } from '../application-findings';
import type { Rule } from '../rule';

export const webServiceFaults: Rule = {
  id: 'web-service',
  title: 'A web service for which no WSDL can be written',
  why: 'No client can be made for it.',
  grade: 'warning',
  checkProject: eachItem(webService, (service, { project }) =>
    serviceFaults(project, service).map((message) => ({ field: '', message })),
  ),
};
