/* Assembler macros for the exported functions.
 *
 * The core library exports one symbol, stencilpipe_slots: an array with the offset of each
 * function from the array's start. A thin library's functions jump through it, so that loading one
 * takes a single relocation, however many functions it has. */
#pragma once

/* clang-format off */
#if defined(__x86_64__)

.macro jump_through_slot slot
   movq stencilpipe_slots@GOTPCREL(%rip), %r11
   movslq 4 * \slot(%r11), %rax
   addq %r11, %rax
   jmp *%rax
.endm

.macro refuse slot
   movl $\slot, %edi
   jmp glapi_refuse
.endm

#elif defined(__aarch64__)

.macro jump_through_slot slot
   adrp x16, :got:stencilpipe_slots
   ldr x16, [x16, :got_lo12:stencilpipe_slots]
   ldrsw x17, [x16, 4 * \slot]
   add x16, x16, x17
   br x16
.endm

.macro refuse slot
   mov w0, \slot
   b glapi_refuse
.endm

#else
#error "the exported functions are written for x86-64 and AArch64 only"
#endif

.macro export name, slot
   .balign 4
   .globl \name
   .type \name, %function
\name:
   jump_through_slot \slot
   .size \name, . - \name
.endm

.macro table name
   .globl \name
   .type \name, %object
\name:
.endm

.section .note.GNU-stack, "", %progbits
          /* clang-format on */
