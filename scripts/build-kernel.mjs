// Compiles the AssemblyScript kernel.
