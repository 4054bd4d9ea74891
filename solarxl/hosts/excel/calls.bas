' Written by "solarxl install". It turns arguments into plain values, and marked results into errors.
Option Explicit
Option Private Module

Private Const WHOLE_COLUMN As Long = $whole_column
Private Const NOT_AVAILABLE As Long = 2042

Public Function SolarxlValue(Optional cells As Variant) As Variant
    Dim used As Object
    If IsMissing(cells) Then Exit Function
    If Not IsObject(cells) Then
        SolarxlValue = cells
    ElseIf cells.Areas.Count > 1 Then
        SolarxlValue = "several ranges"
    ElseIf cells.Rows.Count >= WHOLE_COLUMN And cells.Row = 1 Then
        Set used = cells.Worksheet.UsedRange
        SolarxlValue = cells.Resize(used.Row + used.Rows.Count - 1).Value2
    Else
        SolarxlValue = cells.Value2
    End If
End Function

' Returns the calling workbook and, on a second line, the calling cell if there is one.
Public Function SolarxlCaller() As String
    Dim cell As Object
    On Error Resume Next
    SolarxlCaller = ActiveWorkbook.FullName
    Set cell = Application.Caller
    SolarxlCaller = cell.Worksheet.Parent.FullName & vbLf & cell.Worksheet.Name & "!" & cell.Address
End Function

' The first two of args are the function's name and its caller.
Public Function SolarxlCall(args As Variant) As Variant
    Dim result As Variant
    If AskPython("call", args, result) Then
        SolarxlCall = WithErrors(result)
    ElseIf args(0) = "SOLAR_WHY" Then
        SolarxlCall = PythonFault()
    Else
        SolarxlCall = CVErr(NOT_AVAILABLE)
    End If
End Function

Private Function WithErrors(result As Variant) As Variant
    Dim i As Long, j As Long
    If Not IsArray(result) Then
        WithErrors = Unmarked(result)
        Exit Function
    End If
    For i = LBound(result, 1) To UBound(result, 1)
        For j = LBound(result, 2) To UBound(result, 2)
            result(i, j) = Unmarked(result(i, j))
        Next j
    Next i
    WithErrors = result
End Function

Private Function Unmarked(ByVal cell As Variant) As Variant
    Unmarked = cell
    If VarType(cell) <> vbString Then Exit Function
    If Left(cell, 1) = Chr(1) Then Unmarked = CVErr(CLng(Mid(cell, 2)))
End Function
