/* Drives LLVM. The kernel is optimised already, so only its variables are put in registers before
 * code generation: the usual pipeline would take longer and undo the choices of llvm/masks.c. */
#include "exec/llvm/compile.h"

#include <llvm-c/Analysis.h>
#include <llvm-c/Target.h>
#include <llvm-c/TargetMachine.h>
#include <llvm-c/Transforms/PassBuilder.h>
#include <stdlib.h>

#include "exec/llvm/lowering.h"

#define TEXT(words) #words
#define TEXT_OF(macro) TEXT(macro)

#define PASSES "function(mem2reg,simplifycfg)"

#ifdef __aarch64__

#define TRIPLE "aarch64-unknown-linux-gnu"
#define TARGET_NAME "aarch64"
#define BASE_CPU "generic"
#define INITIALIZE(part) LLVMInitializeAArch64##part()
/* Constants lie within 1 MiB of the code, so there is no adrp, which a Cortex-A53 can get wrong. */
#define CODE_MODEL LLVMCodeModelTiny

static const char *const features[UTIL_ISA_COUNT] = {[UTIL_ISA_BASE] = "+neon"};

#else

#define TRIPLE "x86_64-unknown-linux-gnu"
#define TARGET_NAME "x86-64"
#define BASE_CPU "x86-64"
#define INITIALIZE(part) LLVMInitializeX86##part()
#define CODE_MODEL LLVMCodeModelSmall

/* The same as `isa_flags` of the build. FMA is never used. */
static const char *const features[UTIL_ISA_COUNT] = {
   [UTIL_ISA_BASE] = "+sse2",
   [UTIL_ISA_SSE4] = "+sse4.1",
   [UTIL_ISA_AVX2] = "+avx2,+bmi,+bmi2,+popcnt",
   [UTIL_ISA_AVX512] = "+avx512f,+avx512bw,+avx512dq,+avx512vl,+bmi,+bmi2,+popcnt",
};

#endif

static LLVMTargetMachineRef machine_for(enum util_isa isa)
{
   static LLVMTargetMachineRef machines[UTIL_ISA_COUNT];
   if (machines[isa])
      return machines[isa];
   INITIALIZE(TargetInfo);
   INITIALIZE(Target);
   INITIALIZE(TargetMC);
   INITIALIZE(AsmPrinter);
   machines[isa] =
      LLVMCreateTargetMachine(LLVMGetTargetFromName(TARGET_NAME), TRIPLE, BASE_CPU, features[isa],
                              LLVMCodeGenLevelDefault, LLVMRelocPIC, CODE_MODEL);
   return machines[isa];
}

static void set_attributes(LLVMContextRef context, LLVMValueRef function)
{
   static char *host; /* asking is slow in a virtual machine */
   if (!host)
      host = LLVMGetHostCPUName();
   const char *const attributes[][2] = {
      {"tune-cpu", host},
      {"prefer-vector-width", "512"},
      {"min-legal-vector-width", "512"},
      {"denormal-fp-math", "preserve-sign,preserve-sign"},
      {"no-jump-tables", "true"},
      {"no-builtins", ""},
      {"warn-stack-size", TEXT_OF(JIT_MAX_STACK)},
      {"probe-stack", "inline-asm"},
   };
   for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
      const char *key = attributes[i][0], *value = attributes[i][1];
      LLVMAddAttributeAtIndex(
         function, LLVMAttributeFunctionIndex,
         LLVMCreateStringAttribute(context, key, strlen(key), value, strlen(value)));
   }
   unsigned nounwind = LLVMGetEnumAttributeKindForName("nounwind", strlen("nounwind"));
   LLVMAddAttributeAtIndex(function, LLVMAttributeFunctionIndex,
                           LLVMCreateEnumAttribute(context, nounwind, 0));
}

static bool run_passes(LLVMModuleRef module, LLVMTargetMachineRef machine,
                       struct util_text *problem)
{
   char *message = NULL;
   bool broken = LLVMVerifyModule(module, LLVMReturnStatusAction, &message);
   if (broken)
      util_text_printf(problem, "%s", message);
   LLVMDisposeMessage(message);
   if (broken)
      return false;
   LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
   LLVMErrorRef error = LLVMRunPasses(module, PASSES, machine, options);
   LLVMDisposePassBuilderOptions(options);
   if (error) {
      message = LLVMGetErrorMessage(error);
      util_text_printf(problem, "%s", message);
      LLVMDisposeErrorMessage(message);
   }
   return !error;
}

/* NULL after a failure. */
static LLVMMemoryBufferRef generate(LLVMModuleRef module, LLVMTargetMachineRef machine,
                                    LLVMCodeGenFileType type, struct util_text *problem)
{
   char *message = NULL;
   LLVMMemoryBufferRef buffer = NULL;
   if (!LLVMTargetMachineEmitToMemoryBuffer(machine, module, type, &message, &buffer))
      return buffer;
   util_text_printf(problem, "%s", message);
   LLVMDisposeMessage(message);
   return NULL;
}

/* Generating code changes the module, so this works on a copy. */
static void print_assembly(LLVMModuleRef module, LLVMTargetMachineRef machine,
                           struct util_text *text)
{
   LLVMModuleRef copy = LLVMCloneModule(module);
   LLVMMemoryBufferRef assembly = generate(copy, machine, LLVMAssemblyFile, text);
   if (assembly) {
      util_text_printf(text, "%.*s", (int)LLVMGetBufferSize(assembly),
                       LLVMGetBufferStart(assembly));
      LLVMDisposeMemoryBuffer(assembly);
   }
   LLVMDisposeModule(copy);
}

static struct image compile_module(struct lowering *l, bool wants_assembly, struct util_text *text)
{
   LLVMTargetMachineRef machine = machine_for(l->isa);
   LLVMTargetDataRef layout = LLVMCreateTargetDataLayout(machine);
   LLVMSetModuleDataLayout(l->module, layout);
   LLVMDisposeTargetData(layout);
   LLVMSetTarget(l->module, TRIPLE);
   if (!lower_kernel(l)) {
      util_text_printf(text, "it has stage operations");
      return (struct image){0};
   }
   set_attributes(l->context, l->function);
   if (!run_passes(l->module, machine, text))
      return (struct image){0};
   if (wants_assembly)
      print_assembly(l->module, machine, text);
   LLVMMemoryBufferRef object = generate(l->module, machine, LLVMObjectFile, text);
   if (!object)
      return (struct image){0};
   struct image image = link_object(LLVMGetBufferStart(object), text);
   LLVMDisposeMemoryBuffer(object);
   if (image.bytes)
      memcpy(image.bytes + offsetof(struct jit_image_header, scratch_size), &l->scratch_size,
             sizeof l->scratch_size);
   return image;
}

/* The C API tells of a function's stack only by this warning. */
static void note_diagnostic(LLVMDiagnosticInfoRef diagnostic, void *is_too_large)
{
   if (LLVMGetDiagInfoSeverity(diagnostic) == LLVMDSError)
      exit(EXIT_FAILURE);
   char *description = LLVMGetDiagInfoDescription(diagnostic);
   *(bool *)is_too_large |= strstr(description, "stack frame size") != NULL;
   LLVMDisposeMessage(description);
}

struct image compile_kernel(const struct ir_function *kernel, const struct jit_request *request,
                            struct util_text *text)
{
   LLVMContextRef context = LLVMContextCreate();
   bool is_too_large = false;
   LLVMContextSetDiagnosticHandler(context, note_diagnostic, &is_too_large);
   LLVMContextSetDiscardValueNames(context, true);
   struct lowering l = {
      .kernel = kernel,
      .lanes = kernel->lanes,
      .isa = TARGET_IS_AARCH64 ? UTIL_ISA_BASE : MIN2(request->isa, UTIL_ISA_AVX512),
      .context = context,
      .module = LLVMModuleCreateWithNameInContext("stencilpipe", context),
      .builder = LLVMCreateBuilderInContext(context),
   };
   struct image image = compile_module(&l, request->wants_assembly, text);
   LLVMDisposeBuilder(l.builder);
   LLVMDisposeModule(l.module);
   LLVMContextDispose(context);
   if (!is_too_large)
      return image;
   free(image.bytes);
   return (struct image){.is_too_large = true};
}
