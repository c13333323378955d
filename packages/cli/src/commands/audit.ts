import type { Command } from 'commander';
import { PROFILE_HELP, profileArgument } from '../arguments.ts';
import type { AuditFlags } from '../auditing/audit-files.ts';
import type { Terminal } from '../terminal.ts';

export function addAudit(program: Command, terminal: Terminal): void {
  program
    .command('audit')
    .description('compare recorded traffic with the rules and the lifecycles')
    .argument('<file...>', 'HAR files, or their entries one to a line; they may be gzipped; - is standard input')
    .option('--profile <name>', PROFILE_HELP, profileArgument)
    .option('--policy <file>', 'windows, limits and levels of rules that differ from the defaults')
    .option('--catalog <file>', "the service's catalog")
    .option('--baseline <file>', 'known findings, which do not fail the audit')
    .option('--json', 'print the report as JSON')
    .option('--evidence', 'list each rule and assumed transition with its verdict')
    .option('--junit <file>', 'also write the report as JUnit XML')
    .option('--write-baseline <file>', 'accept all present findings, and write them for --baseline')
    .option('--write-policy <file>', 'write the numbers that were learnt exactly, for --policy')
    .addHelpText(
      'after',
      '\nExits with 0 if there is no finding, 1 on any, 2 if a file is unreadable or nothing in it was judged.',
    )
    .action(async (paths: string[], flags: AuditFlags) => {
      const { auditFiles } = await import('../auditing/audit-files.ts');
      await auditFiles(paths, flags, terminal);
    });
}
