// Every method, by the name of its file.
import { METHOD_NAMES, type MethodName, type SolverName } from '../../parameters/groups/material.ts';
import type { ExactMethod, Method } from './method.ts';

const BY_PATH = import.meta.glob<Method>('./named/*.ts', { eager: true, import: 'METHOD' });

export const METHODS = Object.fromEntries(
  METHOD_NAMES.map((name) => [name, BY_PATH[`./named/${name}.ts`]]),
) as Record<MethodName, Method> & Record<SolverName, ExactMethod>;
