import { compileAndRun } from './c.ts';

const HEADERS = ['exception', 'iostream', 'stdexcept', 'thread'].map((name) => `#include <${name}>\n`).join('');
const NOISY = 'struct Noisy { ~Noisy() { std::cout << "destroyed" << std::endl; } };';

export default {
  needs: ['c++'],
  file: 'tool.cpp',
  stock: compileAndRun('c++ -O2'),
  stockFirstLine: '',
  programs: {
    'destroys its globals at exit, and knows its place': {
      code: `${HEADERS}${NOISY} Noisy global;\nint main() { std::cout << __FILE__ << __LINE__ << __cplusplus; std::exit(3); }`,
      status: 3,
    },
    'has its own handler for an uncaught exception': {
      code: `${HEADERS}int main() { std::set_terminate([] { std::cout << "mine" << std::endl; std::abort(); }); throw std::runtime_error("x"); }`,
      status: 134,
    },
    'unwinds in a thread': {
      code: `${HEADERS}${NOISY}\nint main() { std::thread([] { try { Noisy local; throw 1; } catch (int) {} }).join(); }`,
    },
  },
};
