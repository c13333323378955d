export * from './faults.ts';
export * from './symptoms.ts';
export * from './complaints.ts';
