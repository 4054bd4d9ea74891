' Written by "solarxl install". It starts Python through xlwings' DLL and passes calls to it.
' The command is fixed here, so no .conf sheet or file beside a workbook can change what is run.
Option Explicit
Option Private Module

#If Win64 Then
    Private Const DLL_NAME As String = "$dll64"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "$dll64" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#Else
    Private Const DLL_NAME As String = "$dll32"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "$dll32" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "KERNEL32" (ByVal fileName As LongPtr) As LongPtr

Public Function XLPy() As Object
    Dim dllPath As String, python As Variant
    dllPath = $dll_folder & "\" & DLL_NAME
    If LoadLibraryW(StrPtr(dllPath)) = 0 Then Err.Raise 1000, "solarxl", "Cannot load " & DLL_NAME
    If XLPyDLLActivateAuto(python, $command, 1) <> 0 Then Err.Raise 1000, "solarxl", CStr(python)
    Set XLPy = python
End Function
