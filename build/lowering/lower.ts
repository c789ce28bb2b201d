import ts from 'typescript';
import type { Signature } from './scope';
import { isRecord, LoweringError, spell } from './types';
import type { RecordType } from './types';
import { Unit } from './unit';

/** C++ that fills a record from a JavaScript object, after the same for the records inside it. */
function reader(record: RecordType): string[] {
  const fields = [...record.fields.keys()].map(
    (name) => `  readValue(env, property(env, value, "${name}"), out.${name});\n`,
  );
  return [
    ...[...record.fields.values()].filter(isRecord).flatMap(reader),
    `static void readValue(napi_env env, napi_value value, ${record.name}& out) {\n${fields.join('')}}`,
  ];
}

function wrapper(name: string, task: Signature): string {
  const values = task.parameters.map(
    (type, i) => `${i === 0 ? 'bound' : 'argument'}<${spell(type)}>(env, values[${i}])`,
  );
  const call = `${task.name}(${values.join(', ')})`;
  return `  offer(env, exports, "${name}", [](napi_env env, napi_callback_info info) {
    std::size_t count = ${values.length};
    napi_value values[${values.length}];
    napi_get_cb_info(env, info, &count, values, nullptr, nullptr);
    ${task.result === 'void' ? `${call};\n    return number(env, 0);` : `return number(env, ${call});`}
  });`;
}

/**
 * Translates the functions that a module exports, and all that they reach, to the C++ of a Node-API addon.
 * Each takes the same record first, which the addon's `bind` turns into a handle, and then numbers.
 */
export function lowerModule(entry: string): string {
  const options = { noLib: true, types: [], moduleResolution: ts.ModuleResolutionKind.Bundler };
  const program = ts.createProgram([entry], options);
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(entry);
  const symbol = source && checker.getSymbolAtLocation(source);
  if (!source || !symbol) throw new Error(`${entry} is not a module.`);

  const unit = new Unit(checker);
  const tasks = checker.getExportsOfModule(symbol).map(({ name, declarations }) => {
    const identifier = ts.getNameOfDeclaration(declarations?.[0]) as ts.Identifier;
    return { name, identifier, signature: unit.functionOf(identifier) };
  });
  const args = tasks[0].signature.parameters[0];
  const stray = tasks.find(({ signature }) => signature.parameters[0] !== args);
  if (stray || !isRecord(args)) {
    throw new LoweringError(stray?.identifier ?? source, 'every task must take the same record first');
  }
  const offers = tasks.map(({ name, signature }) => wrapper(name, signature)).join('\n');
  return [
    '// Generated from TypeScript by build/lowering. Do not edit.\n#include "binding.h"\n#include "variant.h"',
    ...unit.parts,
    ...new Set(reader(args)),
    `NAPI_MODULE_INIT() {\n  offer(env, exports, "bind", bind<${args.name}>);\n  offerThreadClock(env, exports);\n${offers}\n  return exports;\n}\n`,
  ].join('\n\n');
}
