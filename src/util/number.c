/* strtof(), kept from the program's settings. */
#include "util/number.h"

#include <fenv.h>
#include <locale.h>
#include <stdlib.h>

const char *util_read_float(const char *text, float *value)
{
   locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
   if (!c_locale)
      return NULL;
   /* On x86-64, libc rounds as the x87 unit would, whose mode fp_mode.h leaves alone. */
   fenv_t saved;
   int rounding = fegetround();
   if (rounding != FE_TONEAREST) {
      fegetenv(&saved);
      fesetenv(FE_DFL_ENV);
   }
   char *end;
   *value = strtof_l(text, &end, c_locale);
   if (rounding != FE_TONEAREST)
      fesetenv(&saved);
   freelocale(c_locale);
   return end;
}
