/* A linker for one function and its constants. They refer to each other by relative addresses, so
 * the result needs no more relocation wherever it is loaded. */
#include <elf.h>
#include <stdlib.h>

#include "exec/llvm/compile.h"

/* LLVM's buffer may lie at any address, so records are copied out of it. */
#define READ(type, object, offset, index)                                            \
   ({                                                                                \
      type record;                                                                   \
      memcpy(&record, (object) + (offset) + (index) * sizeof record, sizeof record); \
      record;                                                                        \
   })

struct linker {
   const char *object;
   Elf64_Shdr *sections; /* sh_addr is the place in the image, or 0 */
   unsigned section_count;
   struct image image;
};

static void place_sections(struct linker *linker, uint64_t flags)
{
   for (unsigned i = 0; i < linker->section_count; i++) {
      Elf64_Shdr *section = &linker->sections[i];
      if (section->sh_type != SHT_PROGBITS ||
          (section->sh_flags & (SHF_ALLOC | SHF_EXECINSTR | SHF_WRITE)) != flags)
         continue;
      section->sh_addr = ALIGN_UP(linker->image.size, MAX2(section->sh_addralign, 1));
      linker->image.size = section->sh_addr + section->sh_size;
   }
}

#define AARCH64_REACH (1 << 20)

/* Puts a distance into the word at `place`. False if it cannot. */
static bool patch(struct linker *linker, void *place, unsigned type, int64_t distance)
{
   uint32_t word, bits = (uint32_t)distance;
   memcpy(&word, place, sizeof word);
   uint32_t words_away = (bits >> 2 & 0x7ffff) << 5;
   switch (type) {
   case R_X86_64_PC32: word = bits; break;
   case R_AARCH64_LD_PREL_LO19: word |= words_away; break;
   case R_AARCH64_ADR_PREL_LO21: word |= words_away | (bits & 3) << 29; break;
   default: return false;
   }
   memcpy(place, &word, sizeof word);
   linker->image.is_too_large = type != R_X86_64_PC32 && llabs(distance) >= AARCH64_REACH;
   return !linker->image.is_too_large;
}

static bool relocate(struct linker *linker, const Elf64_Shdr *table, struct util_text *problem)
{
   const Elf64_Shdr *symbols = &linker->sections[table->sh_link];
   uint64_t start = linker->sections[table->sh_info].sh_addr;
   for (size_t i = 0; start && i < table->sh_size / sizeof(Elf64_Rela); i++) {
      Elf64_Rela entry = READ(Elf64_Rela, linker->object, table->sh_offset, i);
      Elf64_Sym symbol =
         READ(Elf64_Sym, linker->object, symbols->sh_offset, ELF64_R_SYM(entry.r_info));
      uint64_t target =
         symbol.st_shndx < linker->section_count ? linker->sections[symbol.st_shndx].sh_addr : 0;
      uint64_t place = start + entry.r_offset;
      if (!target || !patch(linker, linker->image.bytes + place, ELF64_R_TYPE(entry.r_info),
                            (int64_t)(target + symbol.st_value + entry.r_addend - place))) {
         util_text_printf(problem, "its code refers to \"%s\"",
                          linker->object + linker->sections[symbols->sh_link].sh_offset +
                             symbol.st_name);
         return false;
      }
   }
   return true;
}

struct image link_object(const char *object, struct util_text *problem)
{
   Elf64_Ehdr header = READ(Elf64_Ehdr, object, 0, 0);
   struct linker linker = {
      .object = object,
      .sections = allocate(header.e_shnum, sizeof(Elf64_Shdr)),
      .section_count = header.e_shnum,
      .image.size = sizeof(struct jit_image_header),
   };
   memcpy(linker.sections, object + header.e_shoff, header.e_shnum * sizeof(Elf64_Shdr));
   place_sections(&linker, SHF_ALLOC | SHF_EXECINSTR);
   place_sections(&linker, SHF_ALLOC);
   linker.image.bytes = allocate(linker.image.size, 1);
   for (unsigned i = 0; i < linker.section_count; i++) {
      const Elf64_Shdr *section = &linker.sections[i];
      if (section->sh_addr)
         memcpy(linker.image.bytes + section->sh_addr, object + section->sh_offset,
                section->sh_size);
   }
   bool linked = true;
   for (unsigned i = 0; linked && i < linker.section_count; i++)
      linked =
         linker.sections[i].sh_type != SHT_RELA || relocate(&linker, &linker.sections[i], problem);
   free(linker.sections);
   if (linked)
      return linker.image;
   free(linker.image.bytes);
   return (struct image){.is_too_large = linker.image.is_too_large};
}
