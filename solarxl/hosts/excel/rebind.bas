' Written by "solarxl install". A formula from a template, or saved with the add-in at another
' path, is entered again so that Excel binds it to this add-in.
Option Explicit
Option Private Module

Private Const MANUAL As Long = -4135
Private Const FORMULA_CELLS As Long = -4123

Public Sub RebindWorkbook(book As Object)
    Dim sheet As Object, block As Object, formulas As Object, mode As Long, wasSaved As Boolean
    On Error Resume Next ' a protected sheet or a sheet with no formulas must not stop the rest
    wasSaved = book.Saved
    For Each sheet In book.Worksheets
        Set formulas = Nothing
        Set formulas = sheet.UsedRange.SpecialCells(FORMULA_CELLS)
        If Not formulas Is Nothing Then
            For Each block In formulas.Areas
                RebindBlock block, mode
            Next block
        End If
    Next sheet
    If mode <> 0 Then
        Application.Calculation = mode
        book.Saved = wasSaved
    End If
End Sub

' Calculation is held from the first change on; mode is then what to go back to.
Private Sub RebindBlock(block As Object, mode As Long)
    Dim texts As Variant, i As Long, j As Long, text As String
    texts = block.Formula
    For i = 1 To block.Rows.Count
        For j = 1 To block.Columns.Count
            If IsArray(texts) Then text = texts(i, j) Else text = texts
            If CallsUs(text) Then
                If mode = 0 Then
                    mode = Application.Calculation
                    Application.Calculation = MANUAL
                End If
                Reenter block.Cells(i, j)
            End If
        Next j
    Next i
End Sub

Private Sub Reenter(cell As Object)
    Dim spilling As String
    On Error Resume Next
    If cell.HasArray Then
        If cell.Address = cell.CurrentArray.Cells(1, 1).Address Then
            cell.CurrentArray.FormulaArray = Unlinked(cell.FormulaArray)
        End If
        Exit Sub
    End If
    spilling = cell.Formula2 ' stays empty in an Excel with no dynamic arrays
    If spilling = "" Then
        cell.Formula = Unlinked(cell.Formula)
    Else
        cell.Formula2 = Unlinked(spilling)
    End If
End Sub

Public Function CallsUs(ByVal text As String) As Boolean
    Static names As Variant
    Dim i As Long
    If IsEmpty(names) Then names = Split($function_names, " ")
    text = UCase(text)
    If InStr(text, "_") = 0 And InStr(text, "LC") = 0 Then Exit Function
    For i = LBound(names) To UBound(names)
        If InStr(text, names(i) & "(") > 0 Then
            CallsUs = True
            Exit Function
        End If
    Next i
End Function

' Takes 'C:\...\solarxl.xlam'! away from before each call. An apostrophe in the path is doubled.
Public Function Unlinked(ByVal text As String) As String
    Const QUOTED_END As String = "solarxl.xlam'!"
    Dim finish As Long, start As Long
    finish = InStr(1, text, QUOTED_END, vbTextCompare)
    Do While finish > 0
        start = InStrRev(text, "'", finish)
        Do While start > 2
            If Mid(text, start - 1, 1) <> "'" Then Exit Do
            start = InStrRev(text, "'", start - 2)
        Loop
        If start = 0 Then Exit Do
        text = Left(text, start - 1) & Mid(text, finish + Len(QUOTED_END))
        finish = InStr(1, text, QUOTED_END, vbTextCompare)
    Loop
    text = Replace(text, "solarxl.xlam!", "", 1, -1, vbTextCompare)
    Unlinked = Replace(text, "_xludf.", "", 1, -1, vbTextCompare)
End Function
