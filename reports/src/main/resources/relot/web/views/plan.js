// A whole plan, decision first. An item's page, a run's page and the report all show this.
import { notes } from '../lib/parts.js';
import { decision } from './decision.js';
import { outlook } from './outlook.js';
import { policies } from './policies.js';

export const planDetails = (plan) => [outlook(plan), policies(plan), notes(plan.notes)];

export const wholePlan = (plan) => [decision(plan), planDetails(plan)];
