package org.pinchoff.shell;

import org.eclipse.emf.ecore.EObject;

/**
 * Something wrong or doubtful in a shell.
 *
 * @param where the shell, layer, element, value or part to mend
 * @param isError whether it keeps the shell from being used
 * @param message whole sentences for the user
 */
public record ShellProblem(EObject where, boolean isError, String message) {}
