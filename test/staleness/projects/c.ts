const pc = (more) => `Name: n\nDescription: d\nVersion: 1\n${more}\n`;
const SHOWN =
  'OWN NEAR INNER ANGLE SYSTEM FORCED RESPONSE COMPUTED MAYBE SHADOWED NESTED QUOTED PKG_A PKG_B DEEP PKG_HEADER ASSERTS EXTRA CONFIGURED';

export function projectIn(language, compiler) {
  const shown = SHOWN.split(' ');
  return {
    needs: [compiler, 'ar', 'pkg-config'],
    script: 'app/s',
    env: { PKG_CONFIG_PATH: 'ROOT/pc/near:ROOT/pc/far' },
    files: {
      'app/s': `#!/usr/bin/env shebang-run ${language}
// shebang-run: -I../first -I../inc -isystem ../sys -include forced.h @flags two.c five.s -L../libs/first -L../libs/second
// shebang-run: -lthree -Wl,-T,../link.ld --pkg 'a b' -DLOG=run.log
#include <stdio.h>
#include <assert.h>
#include "near.h"
#include "quoted.h"
#include <angle.h>
#include <system.h>
#include <shadowed.h>
#include <of_package.h>
#define NAME "computed.h"
#include NAME
#if __has_include("maybe.h")
#include "maybe.h"
#else
#define MAYBE "none"
#endif
#if __has_include(<extra.h>)
#include <extra.h>
#else
#define EXTRA "none"
#endif
#define CONF "local.h"
#if __has_include(CONF)
#define CONFIGURED found
#endif
#ifndef ASSERTS
#define ASSERTS "system"
#endif
#define OWN "v0"
#define TEXT(x) #x
#define SPELL(x) TEXT(x)
__asm__(".section .rodata; blob: .incbin \\"blob.txt\\"; .byte 0; .text");
extern const char blob[];
const char *two(void);
extern const char three[], four[], five[];
int main(void) { puts(${shown.map((name) => `SPELL(${name})`).join(' ')}); printf("%s %s %s %s %s", blob, two(), three, four, five); }`,
      'app/near.h': '#include "sub/inner.h"\n#define NEAR v0',
      'app/sub/inner.h': '#include "nested.h"\n#define INNER v0',
      'app/forced.h': '#define FORCED v0',
      'app/computed.h': '#define COMPUTED v0',
      'app/flags': '-DRESPONSE=v0',
      'app/two.c': 'const char *two(void) { return "v0"; }',
      'app/five.s': '.section .note.GNU-stack, ""\n.data\n.globl five\n.include "outer.inc"\n',
      'app/outer.inc': '.include "inner.inc"\n',
      'inc/inner.inc': 'five: .asciz "v0"\n',
      'app/blob.txt': 'v0',
      'inc/angle.h': '#define ANGLE v0',
      'inc/shadowed.h': '#define SHADOWED far',
      'inc/nested.h': '#define NESTED far',
      'inc/quoted.h': '#define QUOTED far',
      'sys/system.h': '#define SYSTEM v0',
      'link.ld': 'SECTIONS { .extra : { four = .; BYTE(0) } } INSERT AFTER .rodata;',
      'pc/far/a.pc': pc('Cflags: -DPKG_A=v0 -IROOT/josé'),
      'pc/far/b.pc': pc('Requires: deep\nCflags: -DPKG_B=v0'),
      'pc/far/deep.pc': pc('Cflags: -DDEEP=far'),
      'josé/of_package.h': '#define PKG_HEADER v0',
      'elsewhere/extra.h': '#define EXTRA found',
    },
    async setUp(box) {
      box.write('libs/three.c', 'const char three[] = "far";');
      await box.output(['sh', '-c', 'mkdir second && cc -c three.c && ar rcs second/libthree.a three.o'], {
        cwd: 'libs',
      });
      box.write('libs/three.c', 'const char three[] = "near";');
      await box.output(['cc', '-c', 'three.c'], { cwd: 'libs' });
    },
    additions: {
      'app/local.h': '',
      'app/maybe.h': '#define MAYBE found',
      'app/quoted.h': '#define QUOTED near',
      'app/sub/nested.h': '#define NESTED near',
      'first/shadowed.h': '#define SHADOWED near',
      'inc/assert.h': '#define ASSERTS mine',
      'pc/near/deep.pc': pc('Cflags: -DDEEP=near'),
      'link.ld': 'SECTIONS { .extra : { four = .; BYTE(52) BYTE(0) } } INSERT AFTER .rodata;',
      'libs/first/libthree.so': 'INPUT(ROOT/libs/three.o)',
    },
    variables: { CPATH: 'ROOT/elsewhere:ROOT/josé' },
    harmless: { files: ['app/run.log', 'inc/unused.h'], variables: { GCC_COLORS: 'error=31', CFLAGS: '-O0' } },
  };
}
