// A whole plan, decision first. An item's page, a run's page and the report all show this.
import { notes } from '../lib/parts.js';
import { decision } from './decision.js';
import { outlook } from './outlook.js';
import { overtimeSection } from './overtime.js';
import { policies } from './policies.js';

/** On a line, overtime is booked for the line. */
const overtime = ({ line, live, forecast, policies: all, recommended }) =>
  !line && overtimeSection(all[recommended].periods.map((period, index) => ({ ...forecast[index], ...period })), live);

export const planDetails = (plan) => [overtime(plan), outlook(plan), policies(plan), notes(plan.notes)];

export const wholePlan = (plan) => [decision(plan), planDetails(plan)];
