import type { Command } from 'commander';
import { CATALOG_HELP, POLICY_HELP, PROFILE_HELP, profileArgument } from '../arguments.ts';
import type { AuditFlags } from '../auditing/audit-files.ts';
import type { Terminal } from '../terminal.ts';

export function addAudit(program: Command, terminal: Terminal): void {
  program
    .command('audit')
    .description('compare recorded traffic with the rules and the lifecycles')
    .argument('<file...>', 'HAR files, or files with one HAR entry per line, optionally gzipped; - is standard input')
    .option('--profile <name>', PROFILE_HELP, profileArgument)
    .option('--policy <file>', POLICY_HELP)
    .option('--catalog <file>', CATALOG_HELP)
    .option('--baseline <file>', 'a file of known findings, which do not fail the audit')
    .option('--json', 'print the report as JSON')
    .option('--evidence', 'list each rule and assumed transition with its verdict')
    .option('--junit <file>', 'also write the report as JUnit XML')
    .option('--write-baseline <file>', 'accept all current findings, and write them to a file for --baseline')
    .option('--write-policy <file>', 'write the settings whose exact values the traffic shows to a file for --policy')
    .addHelpText('after', '\nExit code: 0 no findings, 1 findings, 2 a file is unreadable or has nothing to judge.')
    .action(async (paths: string[], flags: AuditFlags) => {
      const { auditFiles } = await import('../auditing/audit-files.ts');
      await auditFiles(paths, flags, terminal);
    });
}
