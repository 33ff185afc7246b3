import { check } from './check.ts';

check('escript')(
  'escript keeps the %%! line and the module',
  '%%! -kernel who me\n-module(mine).\n-mode(compile).\nmain(_) -> io:format("~w", [{?MODULE, application:get_env(kernel, who)}]).',
  { stdout: '{mine,{ok,me}}' },
);
